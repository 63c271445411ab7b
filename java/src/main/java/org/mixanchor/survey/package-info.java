/** What a survey design needs: the units' scores, and draws rescaled to the sandwich variance. */
package org.mixanchor.survey;

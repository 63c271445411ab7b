/** Later analyses, which relate the classes to variables that the fit did not use. */
package org.mixanchor.twostep;

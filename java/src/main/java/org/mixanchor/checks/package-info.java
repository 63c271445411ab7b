/** Whether to trust a fit: the anchors' strength, influence, redundancy and criteria. */
package org.mixanchor.checks;

/** Ways of choosing anchors. */
package org.mixanchor.anchor;

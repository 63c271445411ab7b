/** The distributions of a response. */
package org.mixanchor.family;

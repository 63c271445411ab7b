/** The prior as a user gives it, and the defaults that fill it in. */
package org.mixanchor.prior;

/** Checks what the facade was given, runs it, and gathers the results. Not a public interface. */
package org.mixanchor.request;

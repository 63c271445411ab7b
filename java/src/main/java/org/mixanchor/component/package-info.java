/** What a component is: a unit's density, its statistics, and its parameters' conditionals. */
package org.mixanchor.component;

/** What a component is: a unit's density in one class, and what it adds to the statistics. */
package org.mixanchor.component;

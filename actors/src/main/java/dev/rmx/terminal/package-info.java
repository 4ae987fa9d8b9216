/** What the four terminal drivers have in common. */
@NullMarked
package dev.rmx.terminal;

import org.jspecify.annotations.NullMarked;

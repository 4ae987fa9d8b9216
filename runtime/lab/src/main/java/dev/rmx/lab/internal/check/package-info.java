/** Listeners that keep their own books, and report a history that the runtime's rules forbid. */
@NullMarked
package dev.rmx.lab.internal.check;

import org.jspecify.annotations.NullMarked;

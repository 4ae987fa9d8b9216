/** What happened in a run, for people to read. */
@NullMarked
package dev.rmx.lab.internal.trace;

import org.jspecify.annotations.NullMarked;

/** Small programs with a known concurrency bug, each beside its mended twin: the measure of the search strategies. */
@NullMarked
package dev.rmx.bugs;

import org.jspecify.annotations.NullMarked;

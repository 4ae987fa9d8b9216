/** A scenario's text: reading it, its limits, and the errors that point into it. */
@NullMarked
package dev.rmx.lab.internal.scenario.source;

import org.jspecify.annotations.NullMarked;

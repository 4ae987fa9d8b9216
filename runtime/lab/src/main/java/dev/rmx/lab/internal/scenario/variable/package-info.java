/** A scenario's shared variables, and the actors through which tasks reach them. */
@NullMarked
package dev.rmx.lab.internal.scenario.variable;

import org.jspecify.annotations.NullMarked;

/** Expressions: reading them, checking their types, and working them out. */
@NullMarked
package dev.rmx.lab.internal.scenario.expression;

import org.jspecify.annotations.NullMarked;

/** The task actor and its kinds of program. */
@NullMarked
package dev.rmx.nucleus.internal.task;

import org.jspecify.annotations.NullMarked;

/** Unmodified Akka actors on one thread, with a virtual clock and a choice of what is delivered next. */
@NullMarked
package dev.rmx.lab.internal.sim;

import org.jspecify.annotations.NullMarked;

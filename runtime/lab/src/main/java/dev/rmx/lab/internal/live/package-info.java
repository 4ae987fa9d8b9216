/** Scenarios on real threads: to stress the runtime, or to let a person take part. */
@NullMarked
package dev.rmx.lab.internal.live;

import org.jspecify.annotations.NullMarked;

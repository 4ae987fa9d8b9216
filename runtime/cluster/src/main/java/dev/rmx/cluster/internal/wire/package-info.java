/** What members send each other, and its bytes. */
@NullMarked
package dev.rmx.cluster.internal.wire;

import org.jspecify.annotations.NullMarked;

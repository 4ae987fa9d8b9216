/** Calls between two members, each once and in order, over a network that may drop and repeat. */
@NullMarked
package dev.rmx.cluster.internal.link;

import org.jspecify.annotations.NullMarked;

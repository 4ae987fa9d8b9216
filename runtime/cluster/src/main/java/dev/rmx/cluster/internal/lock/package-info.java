/** Named locks that outlive any one member. */
@NullMarked
package dev.rmx.cluster.internal.lock;

import org.jspecify.annotations.NullMarked;

/** One member's parts, and their ties to Akka Cluster and Akka's serialization. */
@NullMarked
package dev.rmx.cluster.internal;

import org.jspecify.annotations.NullMarked;

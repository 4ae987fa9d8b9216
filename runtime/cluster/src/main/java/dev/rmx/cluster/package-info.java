/** Mailboxes, locks and terminals across the members of an Akka cluster. Start at {@link dev.rmx.cluster.RmxCluster}. */
@NullMarked
package dev.rmx.cluster;

import org.jspecify.annotations.NullMarked;

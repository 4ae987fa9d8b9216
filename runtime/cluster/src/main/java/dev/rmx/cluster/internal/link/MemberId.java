package dev.rmx.cluster.internal.link;

import akka.actor.Address;

/** One incarnation of a member: a system that starts again at the same address is another. */
public record MemberId(Address address, long uid) {}

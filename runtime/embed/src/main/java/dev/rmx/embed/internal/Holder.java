package dev.rmx.embed.internal;

import akka.actor.typed.ActorRef;

/** Who a future's calls are made by. A region knows its holder by the identity, and people know it by the name. */
record Holder(String name, ActorRef<?> identity) {}

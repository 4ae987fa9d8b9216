package dev.rmx.nucleus;

import akka.actor.DeadLetterSuppression;

/** What an object's actor accepts. Programs send only {@link Request}s; the rest is the runtime's own traffic. */
public interface Command extends DeadLetterSuppression {}

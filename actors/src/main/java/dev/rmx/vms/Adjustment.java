package dev.rmx.vms;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Mailbox;
import org.jspecify.annotations.Nullable;

/** A change to what a terminal knows of one channel. It does not queue behind reads or writes. */
sealed interface Adjustment {
    /** A {@code relay} is an RTPAD, which hears of every attention key and passes it on. */
    record Assign(boolean relay) implements Adjustment {}

    record Deassign() implements Adjustment {}

    record EnableAst(AstTrigger trigger, @Nullable ActorRef<Ast> actor) implements Adjustment {}

    record DisableAst(AstTrigger trigger) implements Adjustment {}

    record Associate(Mailbox mailbox) implements Adjustment {}

    record Allocate(boolean allocated) implements Adjustment {}

    /** The keys that the channels behind a relay watch. */
    record Watch(KeyWatch keys) implements Adjustment {}
}

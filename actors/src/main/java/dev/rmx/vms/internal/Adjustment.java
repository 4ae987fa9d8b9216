package dev.rmx.vms.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.vms.Ast;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.internal.core.KeyWatch;
import org.jspecify.annotations.Nullable;

/** A change to what a terminal knows of one channel. It does not queue behind reads or writes. */
public sealed interface Adjustment {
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

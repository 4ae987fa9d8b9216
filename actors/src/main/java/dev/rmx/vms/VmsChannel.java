package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.terminal.Connection;
import dev.rmx.vms.internal.Adjustment;
import dev.rmx.vms.internal.ChannelCall;

/**
 * A channel to a terminal. The driver's own outcomes, bad ones too, are {@link VmsStatus} values in a successful
 * answer; a call fails only if the channel itself has been deleted, or the call was withdrawn.
 */
public record VmsChannel(ActorRef<Command> ref, String name) implements Connection {
    public VmsChannel {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    /** $QIOW: queues the request and waits for its end. */
    public Call<IoStatusBlock> qiow(IoFunction function) {
        requireNonNull(function, "function");
        return new ChannelCall.Qiow(this, LineFunction.operationOf(function));
    }

    /** $QIO: returns once the request has its place in the terminal's queue. Collect it with {@link #synch}. */
    public Call<Ticket> qio(IoFunction function) {
        requireNonNull(function, "function");
        return new ChannelCall.Qio(this, LineFunction.operationOf(function), null, 0);
    }

    /** $QIO with an AST: the actor gets exactly one {@link Ast.Completion}, and there is nothing to collect. */
    public Call<Ticket> qio(IoFunction function, ActorRef<? super Ast.Completion> actor, long parameter) {
        requireNonNull(function, "function");
        requireNonNull(actor, "actor");
        return new ChannelCall.Qio(this, LineFunction.operationOf(function), actor.unsafeUpcast(), parameter);
    }

    /** $SYNCH: waits for the request's end. A ticket can be collected once; after that it gives SS$_BADPARAM. */
    public Call<IoStatusBlock> synch(Ticket ticket) {
        requireNonNull(ticket, "ticket");
        return new ChannelCall.Synch(this, ticket.id);
    }

    /** $CANCEL: this channel's requests end, with SS$_ABORT if they had begun and SS$_CANCEL if not. */
    public Call<VmsStatus> cancel() {
        return new ChannelCall.Cancel(this);
    }

    /** $DASSGN: cancels, and disables ASTs. Until the channel is deleted, it then answers SS$_IVCHAN and old tickets. */
    public Call<VmsStatus> deassign() {
        return new ChannelCall.Deassign(this);
    }

    /** Enables an AST, to be sent to the actor. */
    public Call<VmsStatus> enableAst(AstTrigger trigger, ActorRef<? super Ast.Attention> actor) {
        requireNonNull(trigger, "trigger");
        requireNonNull(actor, "actor");
        return new ChannelCall.Adjust(this, new Adjustment.EnableAst(trigger, actor.unsafeUpcast()));
    }

    /** Enables an AST, to be kept for {@link #awaitAst}. */
    public Call<VmsStatus> enableAst(AstTrigger trigger) {
        requireNonNull(trigger, "trigger");
        return new ChannelCall.Adjust(this, new Adjustment.EnableAst(trigger, null));
    }

    /** Disables this channel's AST of the trigger's kind. */
    public Call<VmsStatus> disableAst(AstTrigger trigger) {
        requireNonNull(trigger, "trigger");
        return new ChannelCall.Adjust(this, new Adjustment.DisableAst(trigger));
    }

    /**
     * Takes the oldest kept AST, or waits for one. When none can come any more, it fails: with {@code E$CONTEXT} on a
     * deassigned channel, and {@code E$IO} once the line or terminal has gone.
     */
    public Call<Ast.Attention> awaitAst() {
        return new ChannelCall.AwaitAst(this);
    }

    /** From now on the mailbox gets the terminal's {@link TerminalMessage}s. */
    public Call<VmsStatus> associate(Mailbox mailbox) {
        requireNonNull(mailbox, "mailbox");
        return new ChannelCall.Adjust(this, new Adjustment.Associate(mailbox));
    }

    /** $ALLOC or $DALLOC. A modem line that no channel has allocated hangs up after 30 seconds. */
    public Call<VmsStatus> allocate(boolean allocated) {
        return new ChannelCall.Adjust(this, new Adjustment.Allocate(allocated));
    }

    @Override
    public String toString() {
        return describe();
    }
}

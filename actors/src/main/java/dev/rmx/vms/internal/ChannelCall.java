package dev.rmx.vms.internal;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.vms.Ast;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.Ticket;
import dev.rmx.vms.VmsChannel;
import dev.rmx.vms.VmsStatus;
import org.jspecify.annotations.Nullable;

/** What a program asks of a channel. */
public sealed interface ChannelCall<R> extends Call<R> {
    record Qiow(VmsChannel target, Operation function) implements ChannelCall<IoStatusBlock> {}

    record Qio(
            VmsChannel target, Operation function, @Nullable ActorRef<Ast> ast, long parameter)
            implements ChannelCall<Ticket> {}

    record Synch(VmsChannel target, RequestId ticket) implements ChannelCall<IoStatusBlock> {}

    record Cancel(VmsChannel target) implements ChannelCall<VmsStatus> {}

    record Deassign(VmsChannel target) implements ChannelCall<VmsStatus> {}

    record Adjust(VmsChannel target, Adjustment adjustment) implements ChannelCall<VmsStatus> {}

    record AwaitAst(VmsChannel target) implements ChannelCall<Ast.Attention> {}
}

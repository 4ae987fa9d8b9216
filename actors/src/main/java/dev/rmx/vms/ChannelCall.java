package dev.rmx.vms;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import org.jspecify.annotations.Nullable;

/** What a program asks of a channel. */
sealed interface ChannelCall<R> extends Call<R> {
    record Qiow(VmsChannel target, IoFunction function) implements ChannelCall<IoStatusBlock> {}

    record Qio(
            VmsChannel target,
            IoFunction function,
            @Nullable ActorRef<Ast> ast,
            long parameter) implements ChannelCall<Ticket> {}

    record Synch(VmsChannel target, Ticket ticket) implements ChannelCall<IoStatusBlock> {}

    record Cancel(VmsChannel target) implements ChannelCall<VmsStatus> {}

    record Deassign(VmsChannel target) implements ChannelCall<VmsStatus> {}

    record Adjust(VmsChannel target, Adjustment adjustment) implements ChannelCall<VmsStatus> {}

    record AwaitAst(VmsChannel target) implements ChannelCall<Ast.Attention> {}
}

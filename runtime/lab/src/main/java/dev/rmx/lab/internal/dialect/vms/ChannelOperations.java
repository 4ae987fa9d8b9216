package dev.rmx.lab.internal.dialect.vms;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Transfer;
import dev.rmx.nucleus.Call;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.IoFunction;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.ModemSignal;
import dev.rmx.vms.Read;
import dev.rmx.vms.TerminalMode;
import dev.rmx.vms.VmsChannel;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.Write;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes a channel's calls for a scenario, and turns their answers into results. */
final class ChannelOperations {
    private ChannelOperations() {}

    static Set<String> fields() {
        Set<String> fields =
                new LinkedHashSet<>(List.of("terminator", "typeahead", "width", "page", "baud", "ast", "key"));
        Stream.of(Characteristic.values()).forEach(characteristic -> fields.add(wordFor(characteristic)));
        Stream.of(ModemSignal.values()).forEach(signal -> fields.add(wordFor(signal)));
        return fields;
    }

    static String wordFor(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static Transfer transfer(String name, IoFunction function) {
        return (frame, queued) -> {
            VmsChannel channel = frame.token(name, VmsChannel.class);
            frame.call(
                    channel.qio(function),
                    ticket -> queued.accept(
                            ticket.isOk()
                                    ? calling(unused -> channel.synch(ticket.get()), block -> resultOf(function, block))
                                    : Operation.of(Result.of(ticket))));
        };
    }

    static Operation service(String name, Function<VmsChannel, Call<VmsStatus>> call) {
        return calling(frame -> call.apply(frame.token(name, VmsChannel.class)), ChannelOperations::resultOf);
    }

    static Operation awaitAst(String name) {
        return calling(frame -> frame.token(name, VmsChannel.class).awaitAst(), ast -> {
            String kind = ast.trigger() instanceof AstTrigger.Interrupt key
                    ? wordFor(key).replace("_", "")
                    : "outband";
            return Result.named(ast.status().toString(), true)
                    .with("ast", kind)
                    .with("key", Bytes.of(String.valueOf((char) ast.key())));
        });
    }

    private static <R> Operation calling(Function<Frame, Call<R>> call, Function<R, Result> result) {
        return (frame, done) -> frame.call(
                call.apply(frame),
                answer -> done.accept(answer.isOk() ? result.apply(answer.get()) : Result.of(answer)));
    }

    private static Result resultOf(VmsStatus status) {
        return Result.named(status.toString(), status.isSuccess());
    }

    private static Result resultOf(IoFunction function, IoStatusBlock block) {
        Result result = resultOf(block.status());
        if (function instanceof Read) {
            return result.withData(block.data()).with("terminator", block.terminator());
        }
        if (function instanceof Write) {
            return result.with("actual", block.count());
        }
        return block.sensed().map(sensed -> withSensed(result, sensed)).orElse(result);
    }

    private static Result withSensed(Result plain, IoStatusBlock.Sensed sensed) {
        TerminalMode mode = sensed.mode();
        Result result = plain.with("typeahead", sensed.typeAhead())
                .with("width", mode.width())
                .with("page", mode.page())
                .with("baud", mode.baud() == 0 ? 9600 : mode.baud());
        for (Characteristic characteristic : Characteristic.values()) {
            result = result.with(wordFor(characteristic), mode.has(characteristic) ? "yes" : "no");
        }
        for (ModemSignal signal : ModemSignal.values()) {
            result = result.with(wordFor(signal), sensed.signals().contains(signal) ? "yes" : "no");
        }
        return result;
    }
}

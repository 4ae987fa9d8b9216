package dev.rmx.cli.internal;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.javadsl.Sink;
import dev.rmx.devices.Device;
import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.Devices;
import dev.rmx.embed.internal.LineSpec;
import dev.rmx.lab.internal.check.Checkers;
import dev.rmx.lab.internal.live.LiveSystem;
import dev.rmx.lab.internal.scenario.Scenario;
import dev.rmx.lab.internal.scenario.Script;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.trace.Recorder;
import dev.rmx.lab.internal.trace.Timeline;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One scenario in real time, with some of its terminals on real lines. */
final class AttachedRun {
    private final Action command;
    private final Scenario scenario;
    private final Map<String, LineSpec> lines = new LinkedHashMap<>();
    private final ArrayDeque<Runnable> cleanUps = new ArrayDeque<>();

    AttachedRun(Action command, Scenario scenario, Map<String, String> attach) {
        this.command = command;
        this.scenario = scenario;
        Set<String> terminals = scenario.screens().keySet();
        attach.forEach((terminal, line) -> {
            command.require(
                    terminals.contains(terminal),
                    "--attach: the scenario has no terminal \"" + terminal + "\"" + Hints.nearest(terminal, terminals));
            try {
                lines.put(terminal, LineSpec.parse(line));
            } catch (IllegalArgumentException bad) {
                command.require(false, "--attach: " + bad.getMessage());
            }
        });
        command.require(Collections.frequency(attach.values(), "console") <= 1, "--attach: there is only one console");
    }

    Verdict run(Timeline timeline) {
        Checkers checkers = new Checkers(false);
        Recorder recorder = new Recorder(timeline, checkers, scenario.screens());
        try (LiveSystem live = new LiveSystem(Runtime.getRuntime().availableProcessors())) {
            Map<String, CompletableFuture<? extends Device>> opening = new LinkedHashMap<>();
            lines.forEach((terminal, line) -> opening.put(terminal, open(line)));
            Map<String, Device> devices = new HashMap<>();
            opening.forEach((terminal, device) -> devices.put(terminal, device.join()));
            Verdict verdict = live.runInRealTime(recorder, devices, stage -> {
                recorder.clock(stage::nanos);
                return Script.run(scenario, stage, recorder);
            });
            // A real line may be in the middle of anything when the script ends, so only what was seen to happen
            // counts.
            Verdict judged = checkers.judgeSoFar(verdict, scenario.file());
            recorder.finish(judged);
            return judged;
        } finally {
            cleanUps.forEach(Runnable::run);
        }
    }

    private CompletableFuture<? extends Device> open(LineSpec line) {
        return switch (line.kind()) {
            case MEMORY -> CompletableFuture.completedFuture(new MemoryDevice(bytes -> {}));
            case SERIAL -> CompletableFuture.completedFuture(LineSpec.serial(line.place()));
            case TELNET -> firstClient(line);
            case CONSOLE -> {
                Device console = LineSpec.console(false);
                cleanUps.push(console::close);
                yield CompletableFuture.completedFuture(console);
            }
        };
    }

    /** The script starts when the client has called, so that it misses nothing. */
    private CompletableFuture<Device> firstClient(LineSpec line) {
        ActorSystem<Void> network = ActorSystem.create(Behaviors.empty(), "telnet");
        CompletableFuture<Device> client = new CompletableFuture<>();
        cleanUps.push(() -> {
            client.thenAccept(Device::close);
            client.thenCompose(Device::whenReleased)
                    .completeOnTimeout(Done.done(), client.isDone() ? 2 : 0, TimeUnit.SECONDS)
                    .join();
            network.terminate();
        });
        InetSocketAddress address = Devices.telnetServer(network, line.place(), line.port())
                .take(1)
                .to(Sink.foreach(client::complete))
                .run(network)
                .toCompletableFuture()
                .join();
        ServeCommand.announce(command, address);
        return client;
    }
}

package dev.rmx.cli.internal;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.devices.Device;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.internal.Driver;
import dev.rmx.embed.internal.LineSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "console", description = "Puts this terminal on a driver, with a small monitor. Control-] hangs up.")
final class ConsoleCommand extends Action {
    @Option(names = "--driver", paramLabel = "D", description = "One of ${COMPLETION-CANDIDATES} (default: handler).")
    Driver driver = Driver.HANDLER;

    @Override
    public Integer call() {
        // Raw mode comes first, so that keys typed while the system starts are not echoed twice.
        Device console = LineSpec.console(driver == Driver.HANDLER || driver == Driver.TSC);
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "console");
        try {
            new Session(Rmx.get(system), driver, 1, console, null).start().join();
        } finally {
            console.close();
            system.terminate();
        }
        return PASSED;
    }
}

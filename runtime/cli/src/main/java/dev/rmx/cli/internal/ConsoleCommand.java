package dev.rmx.cli.internal;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.devices.Device;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.internal.LineSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "console", description = "Puts this terminal on a driver, with a small monitor. Control-] hangs up.")
final class ConsoleCommand extends Action {
    @Mixin
    MonitorSettings settings = new MonitorSettings();

    @Override
    public Integer call() {
        // Raw mode comes first, so that keys typed while the system starts are not echoed twice.
        Device console = LineSpec.console(settings.takesControlHAsRubout());
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "console");
        try {
            new MonitorSession(Rmx.get(system), settings, 1, console, null)
                    .start()
                    .join();
        } finally {
            console.close();
            system.terminate();
        }
        return PASSED;
    }
}

package dev.rmx.bench;

import dev.rmx.devices.MemoryDevice;
import dev.rmx.embed.internal.Driver;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes 10,000 terminals of each driver in turn, uses each once, and prints the heap that they take. */
public final class ManyTerminals {
    private static final int COUNT = 10_000;

    private ManyTerminals() {}

    public static void main(String[] arguments) {
        try (Rig rig = new Rig()) {
            for (Driver driver : Driver.values()) {
                Job job = rig.call(rig.root().createJob("users", JobLimits.NONE));
                List<Terminal> terminals = new ArrayList<>();
                for (int number = 1; number <= COUNT; number++) {
                    Terminal terminal = rig.call(driver.factory(Options.NONE, number)
                            .create(job, "tty" + number, new MemoryDevice(bytes -> {})));
                    rig.call(rig.call(terminal.connect(job, "user")).print("hello\n"));
                    terminals.add(terminal);
                }
                System.out.printf(
                        Locale.ROOT,
                        "%s: %,d terminals, each with a connection, in %d MiB%n",
                        driver,
                        COUNT,
                        MemoryBench.heapInUse() >> 20);
                terminals.forEach(terminal -> rig.call(terminal.delete()));
                rig.call(job.delete());
            }
        }
    }
}

package dev.rmx.lab.internal.scenario;

import dev.rmx.devices.internal.screen.Screen;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A file that has been read. It holds no state of any run.
 *
 * @param screens how to model each terminal's display
 * @param sometimes the statements of that name
 */
public record Scenario(
        String file,
        String source,
        List<Step> script,
        Map<String, Supplier<Screen>> screens,
        List<Step.Property> sometimes) {}

package dev.rmx.lab.internal.sim;

import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Installs the {@link DefaultPool} before JUnit's first test, which may warm the JIT up long before a search begins. */
public final class InstallDefaultPool implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        try {
            DefaultPool.install();
        } catch (LinkageError unknownJdk) {
            // Tests that search nothing must still run; those that do will meet this error again.
        }
    }
}

/** The iRMX 86 Terminal Support Code, and the Basic I/O calls that reach it. Start at {@link dev.rmx.tsc.TscTerminal}. */
@NullMarked
package dev.rmx.tsc;

import org.jspecify.annotations.NullMarked;

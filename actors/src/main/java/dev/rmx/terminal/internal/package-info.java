/** What all drivers share: the terminal's actor, its line, its keys and its ledger. */
@NullMarked
package dev.rmx.terminal.internal;

import org.jspecify.annotations.NullMarked;

/** The command line. */
@NullMarked
package dev.rmx.cli.internal;

import org.jspecify.annotations.NullMarked;

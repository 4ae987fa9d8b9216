/** The Terminal Handler in scenarios. */
@NullMarked
package dev.rmx.lab.internal.dialect.handler;

import org.jspecify.annotations.NullMarked;

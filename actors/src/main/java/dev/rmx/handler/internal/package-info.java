/** The Terminal Handler's settings as named options. */
@NullMarked
package dev.rmx.handler.internal;

import org.jspecify.annotations.NullMarked;

/** The RC3600 teletype driver: one operator's console, shared by named processes that send it messages. */
@NullMarked
package dev.rmx.rc3600;

import org.jspecify.annotations.NullMarked;

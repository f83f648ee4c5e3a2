/** Reading by URL: requests, their retries, and a file as ranges of bytes. */
@NullMarked
package dev.sagitta.ipc.internal.http;

import org.jspecify.annotations.NullMarked;

/** An example function for AWS Lambda. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;

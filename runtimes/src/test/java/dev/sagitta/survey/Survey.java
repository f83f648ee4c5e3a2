package dev.sagitta.survey;

import java.io.File;
import java.io.IOException;
import java.util.Locale;
import java.util.TimeZone;

/**
 * Puts the library to work and prints every result, so that two runtimes can be compared with diff.
 * It is written for Java 8 and Android API 26.
 *
 * <p>The first argument is an empty folder to write in, and the others are the files to work on.
 */
public final class Survey {
  private Survey() {}

  public static void main(String[] arguments) throws IOException {
    // These two have exposed faults: a zone east of Greenwich, and a language with a dotless i.
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Oslo"));
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));

    File scratch = new File(arguments[0]);
    Transcript transcript = new Transcript();
    TextSteps.run(transcript.about("text"));
    NumberSteps.run(transcript.about("numbers"));
    TimeSteps.run(transcript.about("times"));
    MapperSteps.run(transcript.about("mappers"));
    StorageSteps.run(transcript.about("storage"), scratch);
    for (int i = 1; i < arguments.length; i++) {
      FileSteps.run(transcript.about(arguments[i]), new File(arguments[i]));
    }
    System.out.println("the survey is complete");
  }
}

package dev.sagitta.archive.internal;

/**
 * A sum of hashes over some entries. Comparing the sum of the entries in an archive with that of
 * its directory needs no list of them in memory.
 */
final class EntryDigest {
  private long entries;
  private long namesAndChecksums;
  private long entriesWithUnicodeName;
  private long unicodeNames;

  void add(EntryName name, int checksum) {
    entries++;
    namesAndChecksums += ((long) name.plain.hashCode() << Integer.SIZE) ^ checksum;
    if (name.unicode != null) {
      entriesWithUnicodeName++;
      unicodeNames += name.unicode.hashCode();
    }
  }

  long entries() {
    return entries;
  }

  /**
   * Tells whether both sums are over the same entries. A tool may write Unicode names in only one
   * of the two places, so they are compared only if both have equally many.
   */
  boolean matches(EntryDigest other) {
    return entries == other.entries
        && namesAndChecksums == other.namesAndChecksums
        && (entriesWithUnicodeName != other.entriesWithUnicodeName
            || unicodeNames == other.unicodeNames);
  }
}

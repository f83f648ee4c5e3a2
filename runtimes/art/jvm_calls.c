// The functions that the class library's native code expects of a JVM. On a phone they are in
// libopenjdkjvm, which Debian does not ship. Most only pass the call on to the C library.

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

// Files

// The class library's own flag for a file to delete at once, and its own code for EEXIST.
enum { DELETE_ON_OPEN = 0x10000, ALREADY_EXISTS = -100 };

int JVM_Open(const char *path, int flags, int mode) {
  int file = open(path, flags & ~DELETE_ON_OPEN, mode);
  return file < 0 && errno == EEXIST ? ALREADY_EXISTS : file;
}

int JVM_Read(int file, char *bytes, int count) { return read(file, bytes, count); }
int JVM_Write(int file, char *bytes, int count) { return write(file, bytes, count); }
long JVM_Lseek(int file, long offset, int origin) { return lseek(file, offset, origin); }
int JVM_Sync(int file) { return fsync(file); }
int JVM_Close(int file) { return close(file); }
char *JVM_NativePath(char *path) { return path; }

// Text

int jio_fprintf(FILE *out, const char *format, ...) {
  va_list values;
  va_start(values, format);
  int written = vfprintf(out, format, values);
  va_end(values);
  return written;
}

int jio_snprintf(char *out, size_t size, const char *format, ...) {
  va_list values;
  va_start(values, format);
  int written = vsnprintf(out, size, format, values);
  va_end(values);
  return written;
}

int JVM_GetLastErrorString(char *out, int size) {
  snprintf(out, size, "%s", strerror(errno));
  return strlen(out);
}

// The heap. ART does not export its figures, so Runtime always reports the size that `run` gives it.

static const long HEAP_BYTES = 512L << 20;

long JVM_MaxMemory(void) { return HEAP_BYTES; }
long JVM_TotalMemory(void) { return HEAP_BYTES; }
long JVM_FreeMemory(void) { return HEAP_BYTES; }
void JVM_GC(void) {}

// Locks

void *JVM_RawMonitorCreate(void) {
  pthread_mutex_t *lock = malloc(sizeof *lock);
  pthread_mutex_init(lock, NULL);
  return lock;
}

int JVM_RawMonitorEnter(void *lock) { return pthread_mutex_lock(lock); }
void JVM_RawMonitorExit(void *lock) { pthread_mutex_unlock(lock); }
void JVM_RawMonitorDestroy(void *lock) { free(lock); }

// The process

void JVM_Exit(int status) {
  fflush(NULL);
  _exit(status);
}

long JVM_CurrentTimeMillis(void) {
  struct timeval now;
  gettimeofday(&now, NULL);
  return now.tv_sec * 1000L + now.tv_usec / 1000;
}

unsigned char JVM_IsNaN(double value) { return isnan(value) != 0; }
int JVM_InitializeSocketLibrary(void) { return 0; }
void *JVM_FindLibraryEntry(void *library, const char *name) { return dlsym(library, name); }

void *JVM_NativeLoad(void) {
  fputs("this build of ART cannot load a program's native libraries\n", stderr);
  abort();
}

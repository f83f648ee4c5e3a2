// Starts ART and calls a main method, as Android's dalvikvm does, which Debian does not ship.
//   launcher [-OPTION...] slashed/MainClass [ARGUMENT...]

#include <jni.h>
#include <unistd.h>

#include <cstdio>
#include <vector>

// Debian's unwinder refers to this function and lacks it. Only the report of a native crash calls it.
extern "C" void AsmGetRegs(void*) {}

static void callMain(JNIEnv* env, const char* className, char** arguments, int count) {
  jclass program = env->FindClass(className);
  jmethodID main = program ? env->GetStaticMethodID(program, "main", "([Ljava/lang/String;)V") : nullptr;
  if (main == nullptr) {
    return;
  }
  jobjectArray strings = env->NewObjectArray(count, env->FindClass("java/lang/String"), nullptr);
  for (int i = 0; i < count; i++) {
    jstring argument = env->NewStringUTF(arguments[i]);
    env->SetObjectArrayElement(strings, i, argument);
    env->DeleteLocalRef(argument);
  }
  env->CallStaticVoidMethod(program, main, strings);
}

int main(int count, char** words) {
  std::vector<JavaVMOption> options;
  int at = 1;
  for (; at < count && words[at][0] == '-'; at++) {
    options.push_back({words[at], nullptr});
  }
  JavaVMInitArgs settings{JNI_VERSION_1_6, static_cast<jint>(options.size()), options.data(), JNI_FALSE};
  JavaVM* vm;
  JNIEnv* env;
  if (at == count || JNI_CreateJavaVM(&vm, &env, &settings) != JNI_OK) {
    std::fputs("ART did not start\n", stderr);
    return 2;
  }
  callMain(env, words[at], words + at + 1, count - at - 1);
  bool threw = env->ExceptionCheck();
  env->ExceptionDescribe();
  std::fflush(nullptr);
  // A normal exit would run destructors while ART's own threads still use their objects.
  _exit(threw ? 1 : 0);
}

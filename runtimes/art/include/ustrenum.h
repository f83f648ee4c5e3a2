// Stands in for a private header of ICU, which Debian does not install. The system's ICU has the class itself.
#pragma once

#include <unicode/strenum.h>
#include <unicode/uenum.h>

U_NAMESPACE_BEGIN
class UStringEnumeration : public StringEnumeration {
 public:
  UStringEnumeration(UEnumeration* strings);
  virtual ~UStringEnumeration();
  virtual int32_t count(UErrorCode& status) const;
  virtual const char* next(int32_t* length, UErrorCode& status);
  virtual const UnicodeString* snext(UErrorCode& status);
  virtual void reset(UErrorCode& status);
  virtual UClassID getDynamicClassID() const;

 private:
  UEnumeration* strings;
};
U_NAMESPACE_END

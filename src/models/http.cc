#include "models/http.h"

#include <glib/gi18n-lib.h>

#include "image/error.h"

namespace phasor::models::http {
namespace {

[[noreturn]] void throw_no_curl() {
  throw Error(
      _("Downloading needs libcurl, which is missing. Install it, or get the model's file "
        "elsewhere and import it."));
}

}  // namespace
}  // namespace phasor::models::http

#ifndef PHASOR_HAVE_CURL

phasor::models::http::Outcome phasor::models::http::get(const Request&) { throw_no_curl(); }

#else

#include <curl/curl.h>

#include <exception>
#include <memory>
#include <optional>

#include "base/environment.h"
#include "models/library.h"

namespace phasor::models::http {
namespace {

Library open_curl() {
  for (const char* name :
       {"libcurl.so.4", "libcurl-gnutls.so.4", "libcurl.4.dylib", "libcurl-4.dll"}) {
    if (const std::optional<Library> library = Library::open(name)) return *library;
  }
  throw_no_curl();
}

struct Curl {
  Library library = open_curl();
  decltype(&curl_easy_init) init = library.find<decltype(curl_easy_init)>("curl_easy_init");
  decltype(&curl_easy_setopt) set = library.find<decltype(curl_easy_setopt)>("curl_easy_setopt");
  decltype(&curl_easy_perform) perform =
      library.find<decltype(curl_easy_perform)>("curl_easy_perform");
  decltype(&curl_easy_getinfo) ask = library.find<decltype(curl_easy_getinfo)>("curl_easy_getinfo");
  decltype(&curl_easy_cleanup) cleanup =
      library.find<decltype(curl_easy_cleanup)>("curl_easy_cleanup");
  decltype(&curl_easy_strerror) describe =
      library.find<decltype(curl_easy_strerror)>("curl_easy_strerror");
};

const Curl& curl() {
  static const Curl functions;
  return functions;
}

class Transfer {
 public:
  explicit Transfer(const Request& request) : request_(request) {
    if (!handle_) throw std::bad_alloc();
    set(CURLOPT_URL, request.address.c_str());
    set(CURLOPT_USERAGENT, "phasor");
    set(CURLOPT_FOLLOWLOCATION, 1L);
    set(CURLOPT_MAXREDIRS, 10L);
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_CONNECTTIMEOUT, long{request.patience.count()});
    set(CURLOPT_LOW_SPEED_LIMIT, 1L);
    set(CURLOPT_LOW_SPEED_TIME, long{request.patience.count()});
    if (request.from > 0) set(CURLOPT_RANGE, (std::to_string(request.from) + '-').c_str());
    // A network that inspects its traffic has its own certificates, which other clients find so.
    for (const char* name : {"SSL_CERT_FILE", "CURL_CA_BUNDLE"}) {
      const std::string file = from_environment(name);
      if (!file.empty()) set(CURLOPT_CAINFO, file.c_str());
    }
    set(CURLOPT_WRITEDATA, this);
    set(CURLOPT_WRITEFUNCTION, on_body);
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFODATA, this);
    set(CURLOPT_XFERINFOFUNCTION, on_progress);
  }

  Outcome perform() {
    const CURLcode code = curl().perform(handle_.get());
    if (thrown_) std::rethrow_exception(thrown_);
    return {end_of(code), head(), curl().describe(code)};
  }

 private:
  void set(CURLoption option, auto value) { curl().set(handle_.get(), option, value); }

  static Outcome::End end_of(CURLcode code) {
    switch (code) {
      case CURLE_OK:
        return Outcome::End::kWhole;
      case CURLE_OPERATION_TIMEDOUT:
        return Outcome::End::kStalled;
      case CURLE_PARTIAL_FILE:
      case CURLE_RECV_ERROR:
      case CURLE_GOT_NOTHING:
      case CURLE_HTTP2:
      case CURLE_HTTP2_STREAM:
        return Outcome::End::kCut;
      default:
        return Outcome::End::kUnreachable;
    }
  }

  Head head() const {
    long status = 0;
    curl_off_t bytes = -1;
    curl().ask(handle_.get(), CURLINFO_RESPONSE_CODE, &status);
    curl().ask(handle_.get(), CURLINFO_CONTENT_LENGTH_DOWNLOAD_T, &bytes);
    return {status, bytes};
  }

  /// An exception must not unwind through C.
  bool succeeds(const auto& action) noexcept try {
    action();
    return true;
  } catch (...) {
    thrown_ = std::current_exception();
    return false;
  }

  static std::size_t on_body(char* bytes, std::size_t, std::size_t count, void* data) {
    Transfer& self = *static_cast<Transfer*>(data);
    return self.succeeds([&] { self.request_.receive(self.head(), {bytes, count}); }) ? count : 0;
  }

  static int on_progress(void* data, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
    Transfer& self = *static_cast<Transfer*>(data);
    return self.succeeds(self.request_.waiting) ? 0 : 1;
  }

  const Request& request_;
  std::unique_ptr<CURL, void (*)(CURL*)> handle_{curl().init(), curl().cleanup};
  std::exception_ptr thrown_;
};

}  // namespace

Outcome get(const Request& request) { return Transfer(request).perform(); }

}  // namespace phasor::models::http

#endif

#include "tests/plugin/desktop.h"

#include <gdk/gdkx.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <thread>

#include "base/message.h"

namespace phasor::plugin {
namespace {

/// What a command prints, without the last line's end.
std::string output_of(const std::string& command) {
  char* output = nullptr;
  GError* error = nullptr;
  if (!g_spawn_command_line_sync(command.c_str(), &output, nullptr, nullptr, &error)) {
    g_error("%s", error->message);
  }
  return g_strchomp(Owned<char>(output).get());
}

/// Menus are windows too.
long shown_windows() {
  return std::ranges::count(output_of("xdotool search --onlyvisible --class gimp"), '\n');
}

Ref<GdkWindow> window_of(const std::string& id) {
  gdk_init(nullptr, nullptr);
  return Ref<GdkWindow>(
      gdk_x11_window_foreign_new_for_display(gdk_display_get_default(), std::stoul(id)));
}

}  // namespace

bool eventually(const std::function<bool()>& condition, std::chrono::seconds patience) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

void press(const std::string& keys) { output_of("xdotool key " + keys); }

bool open_menus(std::initializer_list<const char*> keys) {
  // A window that has only just appeared may drop keys, so start over until they arrive.
  return eventually([keys] {
    for (const char* key : keys) {
      const long before = shown_windows();
      press(key);
      if (!eventually([=] { return shown_windows() > before; }, std::chrono::seconds(5))) {
        press("Escape Escape");
        return false;
      }
    }
    return true;
  });
}

Window::Window(const std::string& title) {
  const bool shown = eventually([&] {
    id_ = output_of("xdotool search --onlyvisible --limit 1 --name '" + title + "'");
    return found();
  });
  if (!shown) return;
  process_ = output_of("xdotool getwindowpid " + id_);
  activate();
}

void Window::activate() const {
  eventually([this] {
    output_of("xdotool windowactivate " + id_);
    return output_of("xdotool getwindowfocus") == id_;
  });
}

bool Window::stays_above(const Window& other) const {
  ::Window parent = 0;
  Display* display = GDK_WINDOW_XDISPLAY(window_of(id_).get());
  XGetTransientForHint(display, std::stoul(id_), &parent);
  return std::to_string(parent) == other.id_;
}

Size Window::size() const {
  GdkRectangle frame;
  gdk_window_get_frame_extents(window_of(id_).get(), &frame);
  return {frame.width, frame.height};
}

void Window::drag(Point from, Point to) const {
  const Ref<GdkWindow> window = window_of(id_);
  const auto move = [&](Point share) {
    return message(" mousemove --window %s %.0f %.0f sleep 0.1", id_.c_str(),
                   share.x * gdk_window_get_width(window.get()),
                   share.y * gdk_window_get_height(window.get()));
  };
  output_of("xdotool" + move(from) + " mousedown 1" + move(to) + " mouseup 1");
}

int Window::count(const ui::Color& color) const {
  const Ref<GdkWindow> window = window_of(id_);
  const int width = gdk_window_get_width(window.get());
  const int height = gdk_window_get_height(window.get());
  const Ref<GdkPixbuf> shot(gdk_pixbuf_get_from_window(window.get(), 0, 0, width, height));
  const int channels = gdk_pixbuf_get_n_channels(shot.get());
  const auto near = [](float wanted, guchar seen) { return std::abs(255 * wanted - seen) < 4; };
  int matches = 0;
  for (int y = 0; y < height; ++y) {
    const guchar* row =
        gdk_pixbuf_read_pixels(shot.get()) + y * gdk_pixbuf_get_rowstride(shot.get());
    for (int x = 0; x < width; ++x) {
      matches += std::equal(color.begin(), color.begin() + 3, row + x * channels, near) ? 1 : 0;
    }
  }
  return matches;
}

bool Window::closes() const {
  return eventually([this] {
    return output_of("xdotool search --onlyvisible --name .").find(id_) == std::string::npos;
  });
}

bool Window::program_ends() const {
  return eventually([this] { return kill(std::stoi(process_), 0) != 0; });
}

}  // namespace phasor::plugin

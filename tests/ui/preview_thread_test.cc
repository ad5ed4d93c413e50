#include "ui/preview_thread.h"

#include <gtest/gtest.h>

#include <future>
#include <vector>

namespace phasor::ui {
namespace {

TEST(PreviewThread, TellsTheRunningTaskThatItIsStaleAndRunsOnlyTheNewest) {
  std::promise<void> started;
  std::promise<void> released;
  std::vector<int> replies;
  PreviewThread thread;
  thread.submit([&] {
    EXPECT_FALSE(thread.superseded());
    started.set_value();
    released.get_future().wait();
    EXPECT_TRUE(thread.superseded());
  });
  started.get_future().wait();
  for (const int task : {1, 2, 3}) {
    thread.submit([&, task] { thread.reply([&, task] { replies.push_back(task); }); });
  }
  released.set_value();
  while (replies.empty()) g_main_context_iteration(nullptr, TRUE);
  EXPECT_EQ(replies, std::vector{3});
}

TEST(PreviewThread, RunsEveryErrandInOrderBeforeTheNewestTask) {
  std::promise<void> released;
  std::vector<int> replies;
  PreviewThread thread;
  const auto replying = [&](int number) {
    return [&, number] { thread.reply([&, number] { replies.push_back(number); }); };
  };
  thread.enqueue([&] { released.get_future().wait(); });
  thread.enqueue(replying(1));
  thread.submit(replying(3));
  thread.enqueue(replying(2));
  released.set_value();
  while (replies.size() < 3) g_main_context_iteration(nullptr, TRUE);
  EXPECT_EQ(replies, (std::vector{1, 2, 3}));
}

TEST(PreviewThread, DropsItsRepliesWhenItEnds) {
  bool delivered = false;
  {
    std::promise<void> replied;
    PreviewThread thread;
    thread.submit([&] {
      thread.reply([&] { delivered = true; });
      replied.set_value();
    });
    replied.get_future().wait();
  }
  g_main_context_iteration(nullptr, FALSE);
  EXPECT_FALSE(delivered);
}

}  // namespace
}  // namespace phasor::ui

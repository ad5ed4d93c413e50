#include "ui/background_thread.h"

#include <gtest/gtest.h>

#include <future>
#include <vector>

namespace phasor::ui {
namespace {

TEST(BackgroundThread, TellsTheRunningTaskThatItIsStaleAndRunsOnlyTheNewest) {
  std::promise<void> started;
  std::promise<void> released;
  std::vector<int> replies;
  BackgroundThread thread;
  thread.submit([&] {
    const StopToken stop = thread.until_superseded();
    EXPECT_FALSE(stop.stop_requested());
    started.set_value();
    released.get_future().wait();
    EXPECT_TRUE(stop.stop_requested());
    EXPECT_TRUE(thread.until_superseded().stop_requested());
    EXPECT_FALSE(thread.ending().stop_requested());
  });
  started.get_future().wait();
  for (const int task : {1, 2, 3}) {
    thread.submit([&, task] { thread.reply([&, task] { replies.push_back(task); }); });
  }
  released.set_value();
  while (replies.empty()) g_main_context_iteration(nullptr, TRUE);
  EXPECT_EQ(replies, std::vector{3});
}

TEST(BackgroundThread, RunsEveryJobInOrderBeforeTheNewestTask) {
  std::promise<void> released;
  std::vector<int> replies;
  BackgroundThread thread;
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

TEST(BackgroundThread, FinishesItsJobsAndTheirRepliesWithoutAMainLoop) {
  std::vector<int> replies;
  BackgroundThread thread;
  for (const int job : {1, 2})
    thread.enqueue([&, job] { thread.reply([&, job] { replies.push_back(job); }); });
  thread.finish_jobs();
  EXPECT_EQ(replies, (std::vector{1, 2}));
}

TEST(BackgroundThread, StopsTheRunningTaskWhenItEnds) {
  std::promise<void> started;
  bool stopped = false;
  {
    BackgroundThread thread;
    thread.submit([&] {
      started.set_value();
      stopped = thread.until_superseded(std::chrono::minutes(1)).stop_requested() &&
                thread.ending().stop_requested();
    });
    started.get_future().wait();
  }
  EXPECT_TRUE(stopped);
}

TEST(BackgroundThread, DropsItsRepliesWhenItEnds) {
  bool delivered = false;
  {
    std::promise<void> replied;
    BackgroundThread thread;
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

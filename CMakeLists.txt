cmake_minimum_required(VERSION 3.18)
project(splinebook CXX)

option(SPLINEBOOK_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

# Without fused multiply-add every vector path gives the same bits, so saved outputs match on any CPU.
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -ffp-contract=off)
if(SPLINEBOOK_WERROR)
  add_compile_options(-Werror)
endif()

add_library(runtime STATIC
  native/animation/action.cpp
  native/animation/euler_filter.cpp
  native/animation/fitting.cpp
  native/animation/motion_action.cpp
  native/animation/reduction.cpp
  native/animation/tangents.cpp
  native/expression/operations.cpp
  native/expression/program.cpp
  native/geometry/arc.cpp
  native/geometry/basis.cpp
  native/geometry/curve.cpp
  native/geometry/path.cpp
  native/geometry/span.cpp
  native/geometry/transform.cpp
  native/kinematics/descent.cpp
  native/kinematics/description.cpp
  native/kinematics/linear_model.cpp
  native/kinematics/pose.cpp
  native/kinematics/reach.cpp
  native/kinematics/rig.cpp
  native/kinematics/rotation.cpp
  native/kinematics/single_chain.cpp
  native/kinematics/spline_chain.cpp
  native/picking/hit.cpp
  native/piecewise/path_scalar.cpp
  native/piecewise/path_simd128.cpp
  native/piecewise/piecewise.cpp
  native/piecewise/vector_path.cpp
  native/process/descriptors.cpp
  native/process/interrupt_signal.cpp
  native/process/listener.cpp
  native/scene/channel.cpp
  native/scene/keyed_tracks.cpp
  native/scene/moving_path.cpp
  native/scene/node_store.cpp
  native/scene/scene.cpp
  native/scene/segment_table.cpp
)
target_include_directories(runtime PUBLIC native)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  target_sources(runtime PRIVATE native/piecewise/path_avx2.cpp native/piecewise/path_avx512.cpp)
  target_compile_definitions(runtime PRIVATE SPLINEBOOK_X86)
  set_source_files_properties(native/piecewise/path_avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(native/piecewise/path_avx512.cpp PROPERTIES COMPILE_OPTIONS -mavx512f)
endif()

find_package(Threads REQUIRED)

add_library(splinebook SHARED
  native/binding/addon.cpp
  native/binding/animation.cpp
  native/binding/geometry.cpp
  native/binding/key_tools.cpp
  native/binding/picking.cpp
  native/binding/kinematics.cpp
  native/binding/process.cpp
  native/binding/scene.cpp
  native/binding/transforms.cpp
  ${CMAKE_JS_SRC}
)
set_target_properties(splinebook PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(splinebook SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(splinebook PRIVATE
  NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(splinebook PRIVATE runtime Threads::Threads ${CMAKE_JS_LIB})

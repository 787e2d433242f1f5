project('retroanim', 'c',
  version: '0.3.0',
  license: 'LGPL-2.1-or-later',
  meson_version: '>= 0.60',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'])

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64', cc.get_supported_arguments(
  '-Wconversion', '-Wno-sign-conversion', '-Wshadow', '-Wvla', '-Wformat=2', '-Wundef', '-Wwrite-strings',
  '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wpointer-arith', '-Wno-unused-parameter',
  '-Wno-missing-field-initializers', '-fvisibility=hidden', '-fstack-protector-strong'), language: 'c')

system = host_machine.system() == 'windows' ? 'windows' : 'posix'
system_libraries = []
if system == 'windows'
  system_libraries = [cc.find_library('bcrypt'), cc.find_library('ws2_32')]
  add_project_link_arguments('-fstack-protector-strong', language: 'c')
  if cc.get_id() == 'gcc' # it does not align the stack for AVX there
    add_project_arguments('-Wa,-muse-unaligned-vector-move', language: 'c')
  endif
endif

gst_version = '>= 1.20'
glib = dependency('glib-2.0', version: '>= 2.68', include_type: 'system')
zlib = dependency('zlib', version: '>= 1.2.9')
gst = dependency('gstreamer-1.0', version: gst_version, required: get_option('gstreamer'), include_type: 'system')
if gst.found()
  gst_base = dependency('gstreamer-base-1.0', version: gst_version, include_type: 'system')
  gst_video = dependency('gstreamer-video-1.0', version: gst_version, include_type: 'system')
endif

optional = {
  'PNG': dependency('libpng', version: '>= 1.6', required: get_option('png'), include_type: 'system'),
  'JPEG': dependency('libjpeg', required: get_option('jpeg')),
  'WEBP': dependency('libwebp', required: get_option('webp')),
  'GIF': dependency('cgif', version: '>= 0.2', required: get_option('gif')),
  'DEFLATE': dependency('libdeflate', required: get_option('deflate')),
  'NETTLE': dependency('nettle', required: get_option('nettle')),
  'ARCHIVE': dependency('libarchive', version: '>= 3.4', required: get_option('archive')),
  'LHASA': dependency('liblhasa', required: get_option('lhasa'), include_type: 'system'),
  'JSON': dependency('jansson', version: '>= 2.13', required: get_option('json')),
  'HTTP': dependency('libmicrohttpd', version: '>= 0.9.71', required: get_option('http'), include_type: 'system'),
  'GSTREAMER': gst,
}

# Only libjpeg-turbo decodes to RGBA.
if optional['JPEG'].found() and not cc.has_header_symbol('jpeglib.h', 'JCS_EXT_RGBA', prefix: '#include <stdio.h>',
    dependencies: optional['JPEG'], required: get_option('jpeg'))
  optional += {'JPEG': dependency('', required: false)}
endif

config = configuration_data()
config.set_quoted('PACKAGE', meson.project_name())
config.set_quoted('VERSION', meson.project_version())
foreach name, library : optional
  config.set('HAVE_' + name, library.found())
  summary(name.to_lower(), library.found(), bool_yn: true, section: 'Optional libraries')
endforeach
config.set('HAVE_AVX2', host_machine.cpu_family() == 'x86_64' and cc.links('''
  __attribute__((target("avx2"))) int main(void) { return __builtin_cpu_supports("avx2"); }''', name: 'AVX2'))
config.set('HAVE_AVX512', get_option('avx512') and host_machine.cpu_family() == 'x86_64' and cc.links('''
  __attribute__((target("avx512vbmi"))) int main(void) { return __builtin_cpu_supports("avx512vbmi"); }''',
  name: 'AVX-512 VBMI'))
configure_file(output: 'config.h', configuration: config)

if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION', language: 'c')
endif

subdir('lib')
if gst.found()
  subdir('gst')
endif
subdir('cli')
subdir('data')

all_libraries = true
foreach name, library : optional
  all_libraries = all_libraries and (library.found() or name == 'GSTREAMER')
endforeach
if get_option('tests').require(all_libraries, error_message: 'the tests need every optional library').allowed()
  subdir('tests')
endif
